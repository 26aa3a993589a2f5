package org.sonde.simulation.bench;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The words in which tests report on a design. They serve for printed lines, and for a format before it is filled in. */
public final class Wording {
    private static final String BAD = "(?:errors?|err|fail(?:s|ed|ures?|ing)?|mismatch(?:es|ed)?|miscompares?|fatals?"
            + "|time[ -]?outs?|timed out|violations?)";
    private static final String PLURAL = "(?:errors|failures|mismatches|fails|fatals|violations|\\w+\\(s\\))";
    private static final String SLOT = "%[-0-9.]*[a-z]";

    private static final Pattern COLOUR = Pattern.compile("\u001b\\[[0-9;]*[A-Za-z]");
    private static final Pattern FAILURE = word(BAD
            + "|assert(?:ion)?(?= *:)|incorrect(?:ly)?|wrong|bad|ko|nok|unexpected|watchdog|differs?|hung|deadlock|uvm_(?:error|fatal)"
            + "|not (?:ok|correct|equal|pass(?:ed)?|as expected|successful)|(?:n't|not) match|should (?:have been|be)"
            + "|but (?:got|is|was|read|received|found)|unsuccessful");

    /** Phrases that hold a bad word and say nothing bad. */
    private static final Pattern HARMLESS = word(String.join(
            "|",
            "(?:no|without|zero|not an?) (?:\\w+ )?" + BAD,
            // A zero is a count before a plural, or where no word stands before it: not in "vector 0 failed".
            "(?<![\\w.'#])0+(?: ?/ ?\\d+)? (?:\\w+ )?" + PLURAL + "(?! *[:=] *[1-9])",
            "(?<=^|^ |[^\\w .#'] |[(\\[]|passed |and |with )0+(?: ?/ ?\\d+)? (?:\\w+ )?" + BAD + "(?! *[:=] *[1-9])",
            "(?:uvm_)?" + BAD + "(?:\\(s\\))?(?:[ _](?:count|number|total|tests|cases))?(?: *[:=] *| )0+"
                    + "(?= *(?:$|[^\\w\\s.:]|\\.(?!\\d)|\\w+ *[:=]|(?:out )?of\\b|in\\b))",
            BAD + "[:!]* *(?:none|free)",
            "expected " + BAD,
            BAD + "-free",
            BAD + "[\\w ]{0,30}(?<!not )as expected",
            "(?<=\\w )(?-i:[Ee]rror|[Tt]imeout) (?:injection|handling|test)"));

    private static final Pattern COUNT = word(PLURAL
            + "|" + BAD + "[ _](?:count|number|total)|(?:" + SLOT + ") (?:tests? )?failed"
            + "|(?:" + BAD + " *=|failed *:) *(?:0x)?(?:%[-0-9.]*[bdhx]|$)");
    private static final Pattern NUMBER =
            word("[1-9]\\d*(?: ?/ ?\\d+)? +(?:tests? )?(?:errors?|failures?|failed|mismatches)"
                    + "(?! *[:=])|(?:errors|failures|mismatches|fails|failed|uvm_error|uvm_fatal|error[ _](?:count|number))"
                    + " *[:=] *0*[1-9]\\d*");
    private static final Pattern ALARM = Pattern.compile(
            "(?<![A-Za-z_])(?:ERROR|FAIL|FAILED|FAILURE|FATAL|MISMATCH|TIMEOUT)"
                    + "(?![A-Za-z_])|^\\W*ASSERT(?:ION)? *:|(?i:^\\W*(?:error|fatal|mismatch)\\s*(?:[:!,]|at\\b|\\W*$)|\\bfailed\\b|^\\W*fail\\W*$)");
    private static final Pattern SUCCESS =
            word("pass(?:ed|es)?|ok(?:ay)?|correct(?:ly)?|success(?:ful(?:ly)?)?|succeeded|match(?:es|ed)?|as expected"
                    + "|(?:no|without) (?:errors?|failures?)");
    private static final Pattern END =
            word("end|ended|ends|done|finish(?:ed)?|complete[d]?|stop(?:ped)?|none|eof|over");

    private static final Pattern TIMEOUT = word("time[ -]?outs?|timed out|watchdog|hung|deadlock");

    /** What GHDL puts before a report. The path in it may hold any word. */
    private static final Pattern PREFIX = Pattern.compile("^.*?:\\d+:\\d+:@\\w+:\\((?:report|assertion) \\w+\\): ");

    private Wording() {}

    static String withoutPrefix(String line) {
        return line.contains(":@") ? PREFIX.matcher(withoutColour(line)).replaceFirst("") : withoutColour(line);
    }

    static Stream<MatchResult> badWords(String line) {
        return FAILURE.matcher(line).results();
    }

    static boolean speaksOfTimeout(String text) {
        return TIMEOUT.matcher(text).find();
    }

    /** Underscores join words, so that the name of a signal says nothing. */
    private static Pattern word(String alternatives) {
        return Pattern.compile("(?<![a-z_])(?:" + alternatives + ")(?![a-z_])", Pattern.CASE_INSENSITIVE);
    }

    public static String withoutColour(String text) {
        return text.indexOf('\u001b') < 0 ? text : COLOUR.matcher(text).replaceAll("");
    }

    private static String withoutHarmless(String text) {
        return HARMLESS.matcher(withoutColour(text).replaceAll(" +", " ")).replaceAll(" ");
    }

    /** For a line about which nothing else is known, so the word must stand out: a header may well name errors. */
    public static boolean showsFailure(String line) {
        if (!FAILURE.matcher(withoutColour(line)).find()) {
            return false;
        }
        String rest = withoutHarmless(line);
        return ALARM.matcher(rest).find() || NUMBER.matcher(rest).find();
    }

    public static boolean showsSuccess(String line) {
        return SUCCESS.matcher(withoutColour(line).replaceAll("(?<=%)[-0-9.]*[a-z]", " "))
                        .find()
                && !speaksOfFailure(line);
    }

    /** For text that is printed only under some condition, where any bad word counts. */
    static boolean speaksOfFailure(String text) {
        return FAILURE.matcher(
                        COUNT.matcher(withoutHarmless(text)).replaceAll(" ").replaceAll(SLOT, " "))
                .find();
    }

    /** As "%0d errors" does, which is bad or not by its number. */
    static boolean countsFailures(String text) {
        return COUNT.matcher(withoutHarmless(text)).find()
                && FAILURE.matcher(withoutHarmless(text)).find();
    }

    static boolean announcesEnd(String text) {
        return showsSuccess(text) || END.matcher(withoutColour(text)).find() && !speaksOfFailure(text);
    }
}

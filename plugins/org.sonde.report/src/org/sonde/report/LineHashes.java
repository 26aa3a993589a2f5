package org.sonde.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The fingerprints by which GitHub's code scanning follows a line from commit to commit. They are computed as its
 * upload action does, so that an alert stays the same whichever way the file is sent.
 */
final class LineHashes {
    private static final int CHARACTERS = 100;
    private static final int BASE = 37;
    private static final char END_OF_FILE = '\uFFFF';

    private LineHashes() {}

    /** For each line, a hash of what follows its start, without blanks, and how often that hash has occurred. */
    static List<String> of(String text) {
        String dense = text.replace(" ", "").replace("\t", "") + END_OF_FILE;
        List<String> hashes = new ArrayList<>();
        Map<Long, Integer> counts = new HashMap<>();
        int start = 0;
        do {
            long hash = 0;
            for (int i = start; i < start + CHARACTERS; i++) {
                hash = hash * BASE + (i < dense.length() ? dense.charAt(i) : 0);
            }
            hashes.add(Long.toHexString(hash) + ":" + counts.merge(hash, 1, Integer::sum));
            start = dense.indexOf('\n', start) + 1;
        } while (start > 0);
        return hashes;
    }
}

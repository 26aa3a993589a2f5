package org.sonde.core.text;

/** A stretch of a source file; the end is exclusive. */
public record SourceRange(SourceFile file, int start, int end) {
    public int line() {
        return file.lineAt(start);
    }

    public int column() {
        return file.columnAt(start);
    }

    public int endLine() {
        return file.lineAt(end);
    }

    public int endColumn() {
        return file.columnAt(end);
    }

    public String text() {
        return file.text().substring(start, end);
    }

    /** The whole line on which this range starts. */
    public String lineText() {
        return file.lineText(line());
    }

    public boolean startsOnSameLine(SourceRange other) {
        return file == other.file && line() == other.line();
    }

    /** From this range's start to the other's end, or this range where an include lies between them. */
    public SourceRange through(SourceRange last) {
        return last.file == file && last.end >= end ? new SourceRange(file, start, last.end) : this;
    }

    @Override
    public String toString() {
        return file.path() + ":" + line();
    }
}

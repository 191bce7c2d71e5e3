package io.beanpot.internal.script;

import io.beanpot.internal.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds where statements end: at a semicolon outside comments, quotes, parentheses and the body of a routine, at what a
 * {@code DELIMITER} line names instead, or at a line with only {@code /} or {@code GO}.
 */
public final class SqlScript {
    private static final Pattern DELIMITER = Pattern.compile("(?i)delimiter\\h+(\\S+)\\h*(?=\\R|\\z)");
    private static final Pattern END_OF_BATCH = Pattern.compile("(?im)^\\h*(/|go)\\h*$");
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\d_$]*");
    private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$([\\p{L}_][\\p{L}\\d_]*)?\\$");
    private static final Pattern ROUTINE = Pattern.compile(
            "(?i)create\\s+(or\\s+(replace|alter)\\s+)?(definer\\s*=\\s*\\S+\\s+|editionable\\s+)?(procedure|function|trigger|package)\\b");
    private static final Pattern ANONYMOUS_BLOCK =
            Pattern.compile("(?i)declare\\b|begin\\s++(?!transaction|work|isolation|;)");
    private static final Pattern AFTER_END = Pattern.compile("(?i)\\s+(if|loop|while|repeat|for|case)\\b");
    private static final Pattern FOR_PSQL = Pattern.compile("(?i)\\\\|copy\\b[^;]*\\bfrom\\s+stdin");

    private final String name;
    private final String text;
    private final boolean hasBatches;
    private final List<SqlStatement> statements = new ArrayList<>();
    private String delimiter = ";";
    private int position;
    private int countedTo;
    private int line = 1;

    private SqlScript(String name, String text) {
        this.name = name;
        this.text = text.replaceAll("\r\n?", "\n");
        this.hasBatches = END_OF_BATCH.matcher(this.text).find();
    }

    public static List<SqlStatement> split(String name, String text) {
        if (text.isBlank()) {
            throw new Problem(name, "is empty.");
        }
        SqlScript script = new SqlScript(name, text);
        while (script.position < script.text.length()) {
            script.next();
        }
        return script.statements;
    }

    /** Reads what stands between statements, or one statement. */
    private void next() {
        Optional<MatchResult> directive = lookingAt(DELIMITER);
        if (directive.isPresent()) {
            delimiter = directive.get().group(1);
            position = directive.get().end();
        } else if (skipEnd() || skipComment()) {
            return;
        } else if (Character.isWhitespace(text.charAt(position)) || text.charAt(position) == '\uFEFF') {
            position++;
        } else if (lookingAt(FOR_PSQL).isPresent()) {
            throw new Problem(
                    place(position),
                    "only psql can run this. Dump with --inserts, and leave out the lines that begin with a backslash.");
        } else {
            statement();
        }
    }

    private void statement() {
        int start = position;
        boolean routine = lookingAt(ROUTINE).isPresent();
        boolean wholeBatch =
                hasBatches && (routine || lookingAt(ANONYMOUS_BLOCK).isPresent());
        boolean custom = !delimiter.equals(";");
        int depth = 0;
        int end = position;
        while (position < text.length()
                && !skipEndOfBatch()
                && !((custom || (depth <= 0 && !wholeBatch)) && skipEnd())) {
            if (Character.isWhitespace(text.charAt(position))) {
                position++;
            } else if (!skipComment()) {
                depth += token(routine);
                end = position;
            }
        }
        if (depth > 0 && !custom && !wholeBatch) {
            throw new Problem(place(start), "a parenthesis or a BEGIN in this statement is never closed.");
        }
        statements.add(new SqlStatement(text.substring(start, end), place(start)));
    }

    /** @return by how much it changes the nesting */
    private int token(boolean routine) {
        char first = text.charAt(position);
        Optional<MatchResult> dollars = first == '$' ? lookingAt(DOLLAR_QUOTE) : Optional.empty();
        Optional<MatchResult> word = Character.isLetter(first) || first == '_' ? lookingAt(WORD) : Optional.empty();
        if (word.isPresent()) {
            return word(word.get().group(), routine);
        } else if (dollars.isPresent()) {
            skipQuoted(dollars.get().group(), false);
        } else if (first == '\'' || first == '"' || first == '`') {
            skipQuoted(String.valueOf(first), false);
        } else {
            position++;
        }
        return first == '(' ? 1 : first == ')' ? -1 : 0;
    }

    private int word(String word, boolean routine) {
        boolean qualified = position > 0 && text.charAt(position - 1) == '.';
        int delimited = word.indexOf(delimiter); // As in END$$.
        position += delimited > 0 ? delimited : word.length();
        if (word.equalsIgnoreCase("e") && text.startsWith("'", position)) {
            skipQuoted("'", true);
        } else if (routine && !qualified && (word.equalsIgnoreCase("begin") || word.equalsIgnoreCase("case"))) {
            return 1;
        } else if (routine && !qualified && word.equalsIgnoreCase("end")) {
            Optional<MatchResult> ended = lookingAt(AFTER_END);
            ended.ifPresent(construct -> position = construct.end());
            return ended.filter(construct -> !construct.group(1).equalsIgnoreCase("case"))
                            .isPresent()
                    ? 0
                    : -1;
        }
        return 0;
    }

    /** A doubled quote needs no case of its own, as it reads like two quoted texts in a row. */
    private void skipQuoted(String quote, boolean backslashes) {
        int start = position;
        for (position += quote.length(); !text.startsWith(quote, position); ) {
            if (position >= text.length()) {
                throw new Problem(place(start), "the quote " + quote + " that opens here is never closed.");
            }
            position += backslashes && text.charAt(position) == '\\' ? 2 : 1;
        }
        position += quote.length();
        if (backslashes && text.startsWith(quote, position)) {
            skipQuoted(quote, true);
        }
    }

    private boolean skipComment() {
        int start = position;
        if (text.startsWith("--", position) || text.startsWith("//", position)) {
            int end = text.indexOf('\n', position);
            position = end < 0 ? text.length() : end;
        } else if (text.startsWith("/*", position)) {
            int depth = 0;
            do {
                if (position >= text.length()) {
                    throw new Problem(place(start), "the comment that opens here is never closed.");
                }
                int change = text.startsWith("/*", position) ? 1 : text.startsWith("*/", position) ? -1 : 0;
                depth += change;
                position += change == 0 ? 1 : 2;
            } while (depth > 0);
        }
        return position > start;
    }

    private boolean skipEnd() {
        if (text.startsWith(delimiter, position)) {
            position += delimiter.length();
            return true;
        }
        return skipEndOfBatch();
    }

    private boolean skipEndOfBatch() {
        Optional<MatchResult> found = hasBatches ? lookingAt(END_OF_BATCH) : Optional.empty();
        found.ifPresent(match -> position = match.end());
        return found.isPresent();
    }

    private Optional<MatchResult> lookingAt(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(position, text.length()).useAnchoringBounds(false);
        return matcher.lookingAt() ? Optional.of(matcher) : Optional.empty();
    }

    private String place(int offset) {
        for (; countedTo < offset; countedTo++) {
            line += text.charAt(countedTo) == '\n' ? 1 : 0;
        }
        return name + ":" + line;
    }
}

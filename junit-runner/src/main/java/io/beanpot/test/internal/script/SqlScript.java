package io.beanpot.test.internal.script;

import io.beanpot.internal.support.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds where statements end: at a semicolon outside comments, quotes, parentheses and the body of a routine, at what a
 * {@code DELIMITER} line names instead, at a line with only {@code /} or {@code GO}, or at the end of each line
 * if every line begins a statement.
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
    private static final Pattern PSQL_COMMAND = Pattern.compile("\\\\(\\w*)[^\\r\\n]*");
    private static final Pattern END_OF_COPY = Pattern.compile("(?m)^\\\\\\.$");
    private static final Pattern REST_OF_LINE = Pattern.compile("[^\\r\\n]*");

    /** How a statement begins, in words with which no later line of one does. */
    private static final Pattern OPENING =
            Pattern.compile("(?i)(insert(\\h+ignore)?|merge|replace)\\h+into\\b|delete\\h+from\\b"
                    + "|update\\h+(?!set\\b)[^\\r\\n]+?\\hset\\h|(alter|drop)\\h+(table|sequence|view|schema)\\b|truncate\\h|call\\h|commit\\b"
                    + "|create\\h+(?!(or\\h+replace\\h+)?(rule|trigger|event)\\b)|select\\h+(pg_catalog\\.)?(setval|nextval)\\b"
                    + "|set\\h+(foreign_key_checks|referential_integrity|search_path|names)\\b");

    private final String name;
    private final String text;
    private final Dialect dialect;
    private final boolean hasBatches;
    private final List<SqlStatement> statements = new ArrayList<>();
    private String delimiter = ";";
    private int position;
    private int countedTo;
    private int line = 1;

    private SqlScript(String name, String text, Dialect dialect) {
        this.name = name;
        this.text = text;
        this.dialect = dialect;
        this.hasBatches = END_OF_BATCH.matcher(this.text).find();
    }

    public static List<SqlStatement> split(String name, String text, Dialect dialect) {
        if (text.isBlank()) {
            throw new Problem(name, "is empty.");
        }
        SqlScript script = new SqlScript(name, text, dialect);
        while (script.position < script.text.length()) {
            script.next();
        }
        if (dialect == Dialect.MYSQL_ON_H2) {
            return MySqlOnH2.translate(script.statements);
        }
        return PostgreSqlDump.is(text) ? PostgreSqlDump.adapt(script.statements, dialect) : script.statements;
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
        } else if (text.charAt(position) == '#') {
            throw new Problem(place(position), "# begins a comment only in MySQL and MariaDB. Write -- in its place.");
        } else if (text.charAt(position) == '\\') {
            skipPsqlCommand(lookingAt(PSQL_COMMAND).orElseThrow());
        } else {
            lookingAt(CopyData.COMMAND).ifPresentOrElse(this::copy, this::statement);
        }
    }

    private void skipPsqlCommand(MatchResult command) {
        if (!command.group().matches("\\\\((un)?restrict|echo|encoding|set\\h+ON_ERROR_STOP)\\b.*")) {
            throw new Problem(
                    place(position),
                    "only psql can run \\" + command.group(1) + ". Take the line out, or dump without --create.");
        }
        position = command.end();
    }

    private void copy(MatchResult command) {
        String place = place(position);
        Matcher end = END_OF_COPY.matcher(text).region(command.end(), text.length());
        if (!command.group(2).isBlank()) {
            throw new Problem(place, "COPY is read only in its text format, without options, as pg_dump writes it.");
        } else if (!end.find()) {
            throw new Problem(place, "the rows of this COPY do not end with a line \\.");
        }
        place(command.end());
        int firstLine = line;
        statements.addAll(CopyData.toInserts(
                command.group(1),
                text.substring(command.end(), end.start()).lines().toList(),
                row -> name + ":" + (firstLine + row)));
        position = end.end();
    }

    private void statement() {
        int start = position;
        boolean routine = lookingAt(ROUTINE).isPresent();
        boolean wholeBatch =
                hasBatches && (routine || lookingAt(ANONYMOUS_BLOCK).isPresent());
        boolean custom = !delimiter.equals(";");
        int depth = 0;
        int end = position;
        List<Integer> bounds = new ArrayList<>(List.of(start)); // Where each of its lines begins and ends.
        while (position < text.length()
                && !skipEndOfBatch()
                && !((custom || (depth <= 0 && !wholeBatch)) && skipEnd())) {
            if (Character.isWhitespace(text.charAt(position))) {
                position++;
            } else if (!skipComment()) {
                if (depth == 0 && end > start && hasLineBreak(end, position)) {
                    bounds.addAll(List.of(end, position));
                }
                depth += token(routine);
                end = position;
            }
        }
        if (depth > 0 && !custom && !wholeBatch) {
            throw new Problem(place(start), "a parenthesis or a BEGIN in this statement is never closed.");
        }
        bounds.add(end);
        boolean oneOnEachLine = !routine
                && IntStream.range(0, bounds.size() / 2)
                        .allMatch(i -> OPENING.matcher(text)
                                .region(bounds.get(2 * i), text.length())
                                .lookingAt());
        List<Integer> parts = oneOnEachLine ? bounds : List.of(start, end);
        for (int i = 0; i < parts.size(); i += 2) {
            statements.add(new SqlStatement(text.substring(parts.get(i), parts.get(i + 1)), place(parts.get(i))));
        }
    }

    private boolean hasLineBreak(int from, int to) {
        return IntStream.range(from, to).anyMatch(i -> text.charAt(i) == '\n' || text.charAt(i) == '\r');
    }

    /** @return by how much it changes the nesting */
    private int token(boolean routine) {
        char first = text.charAt(position);
        Optional<MatchResult> dollars = first == '$' && !dialect.isMySql() ? lookingAt(DOLLAR_QUOTE) : Optional.empty();
        Optional<MatchResult> word = Character.isLetter(first) || first == '_' ? lookingAt(WORD) : Optional.empty();
        if (word.isPresent()) {
            return word(word.get().group(), routine);
        } else if (dollars.isPresent()) {
            skipQuoted(dollars.get().group(), false);
        } else if (first == '\'' || first == '"' || first == '`') {
            skipQuoted(String.valueOf(first), dialect.isMySql() && first != '`');
        } else if (isConditionalComment()) {
            skipBlockComment();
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
            return ended.isEmpty() || ended.get().group(1).equalsIgnoreCase("case") ? -1 : 0;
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
        if (text.startsWith("--", position)
                || text.startsWith("//", position)
                || (dialect.isMySql() && text.startsWith("#", position))) {
            position = lookingAt(REST_OF_LINE).orElseThrow().end();
        } else if (text.startsWith("/*", position) && !isConditionalComment()) {
            skipBlockComment();
        }
        return position > start;
    }

    /** MySQL runs what is in one. That for a version that cannot exist only speaks to its command-line client. */
    private boolean isConditionalComment() {
        return dialect.isMySql()
                && (text.startsWith("/*!", position) || text.startsWith("/*M!", position))
                && !text.startsWith("/*M!999999", position);
    }

    private void skipBlockComment() {
        int start = position;
        int depth = 0;
        do {
            if (position >= text.length()) {
                throw new Problem(place(start), "the comment that opens here is never closed.");
            }
            boolean opens = text.startsWith("/*", position) && (depth == 0 || !dialect.isMySql());
            int change = opens ? 1 : text.startsWith("*/", position) ? -1 : 0;
            depth += change;
            position += change == 0 ? 1 : 2;
        } while (depth > 0);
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
            boolean breaks = text.charAt(countedTo) == '\n'
                    || (text.charAt(countedTo) == '\r' && !text.startsWith("\n", countedTo + 1));
            line += breaks ? 1 : 0;
        }
        return name + ":" + line;
    }
}

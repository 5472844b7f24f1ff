package bromo.test;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What can be learnt from the exception that failed a test. */
final class Failure {
    /** As JUnit 4, TestNG and Hamcrest word a comparison. */
    private static final Pattern[] COMPARISONS = {
        Pattern.compile("expected: ?<(.*)> but was: ?<(.*)>$", Pattern.DOTALL),
        Pattern.compile("expected \\[(.*)] but found \\[(.*)]$", Pattern.DOTALL),
        Pattern.compile("Expected: (?:is )?(.*?)\\s+but: was (.*)$", Pattern.DOTALL),
    };
    private static final int MOST_CAUSES = 20;

    /** Both are null unless it was a comparison that failed. */
    String expected;
    String actual;
    private final Throwable thrown;

    Failure(Throwable thrown) {
        this.thrown = thrown;
        try {
            expected = compared("Expected");
            actual = compared("Actual");
        } catch (ReflectiveOperationException | RuntimeException hasNoValues) {
            expected = null;
            readComparison(String.valueOf(thrown.getMessage()));
        }
    }

    String message() {
        return thrown instanceof AssertionError && thrown.getMessage() != null ? thrown.getMessage() : thrown.toString();
    }

    /** Those of its causes follow its own. */
    List<StackTraceElement> frames() {
        List<StackTraceElement> frames = new ArrayList<>();
        Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++, cause = cause.getCause()) {
            frames.addAll(Arrays.asList(cause.getStackTrace()));
        }
        return frames;
    }

    String trace() {
        StringWriter whole = new StringWriter();
        thrown.printStackTrace(new PrintWriter(whole));
        return String.join("\n", whole.toString().split("\\R"));
    }

    /** JUnit 4's exceptions hold strings, and those of opentest4j hold wrappers. JUnit 3.8.1 has only private fields. */
    private String compared(String side) throws ReflectiveOperationException {
        if (thrown.getClass().getName().equals("junit.framework.ComparisonFailure")) {
            Field field = thrown.getClass().getDeclaredField("f" + side);
            field.setAccessible(true);
            return String.valueOf(field.get(thrown));
        }
        Object value = thrown.getClass().getMethod("get" + side).invoke(thrown);
        return value instanceof String ? (String) value : (String) value.getClass().getMethod("getStringRepresentation").invoke(value);
    }

    private void readComparison(String message) {
        for (Pattern comparison : COMPARISONS) {
            Matcher found = comparison.matcher(message);
            if (found.find()) {
                expected = found.group(1);
                actual = found.group(2);
                return;
            }
        }
    }
}

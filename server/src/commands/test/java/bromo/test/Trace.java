package bromo.test;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Cuts stack traces down to what a test has called. */
final class Trace {
    private static final Pattern FRAMEWORK = Pattern.compile(
            "(bromo\\.test|org\\.junit|junit\\.(framework|extensions)|org\\.testng|(jdk\\.internal|sun|java\\.lang)\\.reflect)\\..*");
    private static final Pattern JDK = Pattern.compile("(java|jdk|sun)\\..*");

    /** The test's class, its supertypes and the classes around it. */
    private final Set<String> testClasses = new HashSet<>();
    private final String method;
    private final Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Either may be null. */
    Trace(String className, String method) {
        this.method = method;
        if (className != null) {
            testClasses.add(className);
            try {
                addRelatives(Class.forName(className, false, Trace.class.getClassLoader()));
            } catch (ClassNotFoundException | LinkageError unloadable) {
                // The name alone will do.
            }
        }
    }

    /** Shortens the trace of an exception, and those of its causes and of what it has suppressed. */
    void shorten(Throwable thrown) {
        for (Throwable cause = thrown; cause != null && seen.add(cause); cause = cause.getCause()) {
            cause.setStackTrace(shortened(cause.getStackTrace()).toArray(new StackTraceElement[0]));
            Arrays.stream(cause.getSuppressed()).forEach(this::shorten);
        }
    }

    /** It ends at the test method; else at the outermost frame in the test's classes, as for a method that sets up. */
    private List<StackTraceElement> shortened(StackTraceElement[] all) {
        List<StackTraceElement> frames = withoutFramework(all);
        Predicate<StackTraceElement> isInTest = frame -> testClasses.contains(frame.getClassName());
        int end = endOfLast(frames, isInTest.and(frame -> frame.getMethodName().equals(method)));
        end = end > 0 ? end : endOfLast(frames, isInTest);
        end = end > 0 ? end : endOfLast(frames, frame -> !JDK.matcher(frame.getClassName()).matches());
        return frames.subList(0, end);
    }

    /** Also without the frames of the JDK that only the framework has called. */
    private static List<StackTraceElement> withoutFramework(StackTraceElement[] frames) {
        List<StackTraceElement> kept = new ArrayList<>();
        for (StackTraceElement frame : frames) {
            if (!FRAMEWORK.matcher(frame.getClassName()).matches()) {
                kept.add(frame);
                continue;
            }
            while (!kept.isEmpty() && JDK.matcher(kept.get(kept.size() - 1).getClassName()).matches()) {
                kept.remove(kept.size() - 1);
            }
        }
        return kept;
    }

    /** The position after the last frame that passes, or zero. */
    private static int endOfLast(List<StackTraceElement> frames, Predicate<StackTraceElement> test) {
        int end = frames.size();
        while (end > 0 && !test.test(frames.get(end - 1))) {
            end--;
        }
        return end;
    }

    private void addRelatives(Class<?> type) {
        if (type == null || JDK.matcher(type.getName()).matches()) {
            return;
        }
        testClasses.add(type.getName());
        addRelatives(type.getSuperclass());
        Arrays.stream(type.getInterfaces()).forEach(this::addRelatives);
        if (type.getEnclosingClass() != null && !testClasses.contains(type.getEnclosingClass().getName())) {
            addRelatives(type.getEnclosingClass());
        }
    }
}

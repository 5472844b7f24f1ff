package bromo.with;

import static bromo.with.Reflect.call;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tools.ant.BuildEvent;
import org.apache.tools.ant.BuildListener;

/** Runs inside Ant. Just before a {@code javac} task, it changes the task so that bromo is forked. */
public final class AntHook implements BuildListener {
    private static final String JAVAC_TASK = "org.apache.tools.ant.taskdefs.Javac";

    /** By the element that Ant reports, the running tasks that have been left as they are, and why. */
    private final Map<Object, Object> tasks = new ConcurrentHashMap<>();

    private final Map<Object, String> reasons = new ConcurrentHashMap<>();

    @Override
    public void taskStarted(BuildEvent event) {
        try {
            Object element = call(event, "getTask");
            Object task = javacTask(element);
            String reason = task == null ? null : redirect(task);
            if (reason != null) {
                tasks.put(element, task);
                reasons.put(element, reason);
            }
        } catch (IOException | InterruptedException | ReflectiveOperationException cause) {
            // A mistake in the build file shows as the task is configured, which Ant would not do a second time.
            if (cause instanceof InvocationTargetException && cause.getCause() instanceof RuntimeException) {
                throw (RuntimeException) cause.getCause();
            }
            Bromo.record("a task", Bromo.failure(cause));
        }
    }

    @Override
    public void taskFinished(BuildEvent event) {
        try {
            Object element = call(event, "getTask");
            Object task = tasks.remove(element);
            String reason = reasons.remove(element);
            if (task != null && ((File[]) call(task, "getFileList")).length > 0) {
                Object output = call(task, "getDestdir");
                Bromo.record(output == null ? call(task, "getSrcdir") : output, reason);
            }
        } catch (ReflectiveOperationException cause) {
            Bromo.record("a task", Bromo.failure(cause));
        }
    }

    /** The configured task, if it is {@code javac} under any name. */
    private static Object javacTask(Object element) throws ReflectiveOperationException {
        Object task = element;
        if (element.getClass().getName().endsWith(".UnknownElement")) {
            Object components = call(call(element, "getProject"), "getReference", "ant.ComponentHelper");
            Object type = call(element, "getTaskType");
            if (type == null || javacClassAmong((Class<?>) call(components, "getComponentClass", type)) == null) {
                return null;
            }
            call(element, "maybeConfigure");
            task = call(element, "getRealThing");
        }
        return javacClassAmong(task.getClass()) == null ? null : task;
    }

    private static Class<?> javacClassAmong(Class<?> type) {
        return type == null || type.getName().equals(JAVAC_TASK) ? type : javacClassAmong(type.getSuperclass());
    }

    /** Returns null, or why the task is left as it is. */
    private static String redirect(Object task) throws IOException, InterruptedException, ReflectiveOperationException {
        Field adapter = javacClassAmong(task.getClass()).getDeclaredField("nestedAdapter");
        adapter.setAccessible(true);
        if (adapter.get(task) != null) {
            return Bromo.OWN_COMPILER;
        }
        String compiler = (String) call(task, "getCompiler");
        if (!compiler.matches("(?i)modern|classic|extJavac|javac[0-9.+]+")) {
            return "the build compiles with " + compiler;
        }
        String executable = compiler.equalsIgnoreCase("extJavac") ? (String) call(task, "getExecutable") : null;
        File jdk = executable == null ? Bromo.runningJdk() : Bromo.jdkOf(new File(executable));
        if (jdk == null) {
            return Bromo.OWN_COMPILER;
        }
        call(task, "setExecutable", Bromo.javacFor(jdk));
        call(task, "setFork", true);
        call(call(task, "createCompilerArg"), "setValue", "-J-Dbromo.strictEncoding");
        return null;
    }

    @Override
    public void buildStarted(BuildEvent event) {}

    @Override
    public void buildFinished(BuildEvent event) {}

    @Override
    public void targetStarted(BuildEvent event) {}

    @Override
    public void targetFinished(BuildEvent event) {}

    @Override
    public void messageLogged(BuildEvent event) {}
}

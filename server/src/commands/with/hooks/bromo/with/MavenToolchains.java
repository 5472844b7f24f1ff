package bromo.with;

import static bromo.with.Reflect.call;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the JDK toolchain that the compiler plug-in would use: the first that fits its requirements, or else the module's. */
final class MavenToolchains {
    private static final String MANAGER_3 = "org.apache.maven.toolchain.ToolchainManager";
    private static final String MANAGER_4 = "org.apache.maven.api.services.ToolchainManager";

    private MavenToolchains() {}

    /** Null if there is none. */
    static Object find(Object container, Object session, Map<Object, String> requirements)
            throws ReflectiveOperationException {
        if (call(call(session, "getSystemProperties"), "getProperty", "maven.version", "3").toString().startsWith("3")) {
            Object manager = call(container, "lookup", MANAGER_3);
            Object fitting = firstFitting(manager, session, requirements);
            return fitting != null ? fitting : call(manager, "getToolchainFromBuildContext", "jdk", session);
        }
        ClassLoader maven = session.getClass().getClassLoader();
        Object context = call(session, "getSession");
        Object manager = call(context, "getService", maven.loadClass(MANAGER_4));
        Object fitting = firstFitting(manager, context, requirements);
        if (fitting != null) {
            return fitting;
        }
        // Maven 4 takes the module from the scope of a running plug-in, which has not been entered yet.
        Object scope = call(container, "lookup", "org.apache.maven.execution.scope.internal.MojoExecutionScope");
        Object project = call(context, "getProject", call(session, "getCurrentProject"));
        call(scope, "enter");
        try {
            call(scope, "seed", maven.loadClass("org.apache.maven.api.Project"), project);
            return ((Optional<?>) call(manager, "getToolchainFromBuildContext", context, "jdk")).orElse(null);
        } finally {
            call(scope, "exit");
        }
    }

    private static Object firstFitting(Object manager, Object session, Map<Object, String> requirements)
            throws ReflectiveOperationException {
        if (requirements.isEmpty()) {
            return null;
        }
        List<?> fitting = (List<?>) call(manager, "getToolchains", session, "jdk", requirements);
        return fitting.isEmpty() ? null : fitting.get(0);
    }
}

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;

/**
 * An agent for every JVM of a build. One that has run tests for Surefire or Gradle writes its module path and its class
 * path, a line each, to a new file in the folder that the agent's option names.
 */
public final class PathRecorder {
    private PathRecorder() {}

    public static void premain(String folder) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> record(Paths.get(folder))));
    }

    private static void record(Path folder) {
        boolean isOfSurefire = System.getProperty("sun.java.command", "").contains("surefire");
        if (!isOfSurefire && System.getProperty("org.gradle.test.worker") == null) {
            return;
        }
        String classPath = System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
        try {
            Path file = Files.createTempFile(folder, "paths", ".tests");
            Files.write(file, Arrays.asList(System.getProperty("jdk.module.path", ""), classPath));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}

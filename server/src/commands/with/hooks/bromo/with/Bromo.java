package bromo.with;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** What the hooks for Maven and Ant need from bromo: stand-ins for JDKs, and the journal. */
final class Bromo {
    static final String OWN_COMPILER = "the build names a compiler of its own";

    private static final Map<File, String> STAND_INS = new HashMap<>();

    private Bromo() {}

    /** The JDK that runs the build tool. */
    static File runningJdk() {
        File home = new File(System.getProperty("java.home"));
        return home.getName().equals("jre") ? home.getParentFile() : home;
    }

    /** The JDK whose javac this is, or null if it is some other program. */
    static File jdkOf(File executable) throws IOException {
        File program = executable.getCanonicalFile();
        if (!program.isFile() || !program.getName().matches("javac(\\.exe)?")) {
            return null;
        }
        File home = program.getParentFile().getParentFile();
        return new File(home, "lib/modules").isFile() || new File(home, "lib/tools.jar").isFile() ? home : null;
    }

    /** The program to fork in place of that JDK's javac. */
    static synchronized String javacFor(File jdk) throws IOException, InterruptedException {
        if (!STAND_INS.containsKey(jdk)) {
            String bromo = System.getenv().getOrDefault("BROMO", "bromo");
            Process process = new ProcessBuilder(bromo, "with", "--jdk", jdk.getPath())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String home;
            try (BufferedReader output =
                    new BufferedReader(new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
                home = output.lines().collect(Collectors.joining());
            }
            if (process.waitFor() != 0) {
                throw new IOException("there is no stand-in for " + jdk);
            }
            STAND_INS.put(jdk, new File(home, File.separatorChar == '/' ? "bin/javac" : "bin/javac.exe").getPath());
        }
        return STAND_INS.get(jdk);
    }

    /** The reason for leaving a compile alone, when a hook has met something that it does not understand. */
    static String failure(Exception cause) {
        return "bromo's hook has failed: " + (cause.getCause() == null ? cause : cause.getCause());
    }

    /** Notes a compile that the build tool has done in its own way. */
    static void record(Object output, String reason) {
        String journal = System.getenv("BROMO_JOURNAL");
        String line = output + "\t" + reason.replaceAll("\\s", " ") + "\n";
        try {
            if (journal != null) {
                Files.write(Paths.get(journal), line.getBytes(StandardCharsets.UTF_8), StandardOpenOption.APPEND);
                return;
            }
        } catch (IOException unwritable) {
            System.err.println("warning: bromo cannot write its journal: " + unwritable);
        }
        System.err.println("warning: bromo has left the compile of " + output + " to the build tool: " + reason);
    }
}

package bromo.test;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Runs the tests that bromo names. It is compiled against the project's own frameworks, by any JDK from 8 on.
 *
 * <p>The one argument is a loopback port. bromo sends a line for each choice, as {@code Framework class [method]}, one
 * for each value of the {@link Settings}, as {@code = name value}, and then an empty one. The {@link Report} goes the other way.
 */
public final class Runner {
    /** Each is compiled only if it is needed, since a project has the libraries of few. */
    interface Framework {
        /** {@code chosen} has what is to run, by the names of classes. */
        void run(Map<String, Methods> chosen, Settings settings, Report report);
    }

    private Runner() {}

    public static void main(String[] args) throws IOException {
        Socket socket = new Socket(InetAddress.getByName("127.0.0.1"), Integer.parseInt(args[0]));
        BufferedReader orders = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
        Settings settings = new Settings();
        Map<String, Map<String, Methods>> frameworks = readChoices(orders, settings);
        haltWhenClosed(orders);
        Report report = new Report(socket.getOutputStream());
        report.captureOutput();
        frameworks.forEach((name, chosen) -> {
            try {
                Class<?> framework = Class.forName("bromo.test." + name);
                ((Framework) framework.getDeclaredConstructor().newInstance()).run(chosen, settings, report);
            } catch (ReflectiveOperationException | RuntimeException | LinkageError failure) {
                report.failed(report.subject(null, name), failure);
            }
        });
        report.done();
        // Tests leave threads behind.
        System.exit(0);
    }

    /** Absent, and reported as a failure, if the class cannot be loaded. */
    static Class<?> load(String name, Report report) {
        try {
            return Class.forName(name, false, Runner.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError failure) {
            report.failed(report.subject(name, name), failure);
            return null;
        }
    }

    private static Map<String, Map<String, Methods>> readChoices(BufferedReader orders, Settings settings)
            throws IOException {
        Map<String, Map<String, Methods>> frameworks = new LinkedHashMap<>();
        for (String line = orders.readLine(); line != null && !line.isEmpty(); line = orders.readLine()) {
            String[] words = line.split(" ", 3);
            if (words[0].equals("=")) {
                settings.add(words[1], words[2]);
                continue;
            }
            Methods methods = frameworks
                    .computeIfAbsent(words[0], name -> new LinkedHashMap<>())
                    .computeIfAbsent(words[1], name -> new Methods());
            if (words.length > 2) {
                methods.add(words[2]);
            }
        }
        return frameworks;
    }

    /** However bromo ends, its socket closes. */
    private static void haltWhenClosed(BufferedReader orders) {
        Thread watcher = new Thread(() -> {
            try {
                orders.read();
            } catch (IOException reset) {
                // That is an end too.
            }
            Runtime.getRuntime().halt(1);
        }, "bromo-lifeline");
        watcher.setDaemon(true);
        watcher.start();
    }
}

package bromo.test;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** Tells bromo what happens, as one JSON object a line. Any thread may call it. */
final class Report {
    /** A test, or the class or method that holds some. */
    static final class Subject {
        private final String className;
        private final String method;
        private final String json;
        private final long start = System.nanoTime();

        private Subject(String className, String method, String json) {
            this.className = className;
            this.method = method;
            this.json = json;
        }
    }

    private final OutputStream bromo;
    private final Map<String, Integer> casesSeen = new HashMap<>();

    Report(OutputStream bromo) {
        this.bromo = bromo;
    }

    /** A class, or with no class the run itself. */
    Subject subject(String className, String name) {
        return subject(className, null, null, null, name);
    }

    /**
     * {@code variant} tells the runs of one method apart for a reader, and gets a number if it does not. {@code parameterSet}
     * is what chooses this run among them, if anything can.
     */
    synchronized Subject subject(String className, String method, String variant, String parameterSet, String name) {
        int count = method == null ? 1 : casesSeen.merge(className + '#' + method + '#' + variant, 1, Integer::sum);
        String unique = count == 1 ? variant : (variant == null ? name : variant) + " (" + count + ")";
        String json = member("class", className) + member("method", method) + member("case", unique) + member("name", name);
        String test = className;
        if (className != null && method != null && !method.isEmpty()) {
            test += '#' + method + (parameterSet == null ? "" : '[' + parameterSet + ']');
        }
        return new Subject(className, method, json + member("test", test));
    }

    void started(Subject subject) {
        send("started", subject.json);
    }

    void passed(Subject subject) {
        send("passed", subject.json + duration(subject));
    }

    void skipped(Subject subject, String reason) {
        send("skipped", subject.json + member("message", reason));
    }

    void failed(Subject subject, Throwable cause) {
        new Trace(subject.className, subject.method).shorten(cause);
        Failure failure = new Failure(cause);
        StringBuilder frames = new StringBuilder();
        for (StackTraceElement frame : failure.frames()) {
            frames.append(frames.length() == 0 ? "[" : ",[").append(quoted(frame.getClassName()));
            frames.append(',').append(quoted(frame.getFileName())).append(',').append(frame.getLineNumber()).append(']');
        }
        send("failed", subject.json + duration(subject) + member("message", failure.message())
                + member("expected", failure.expected) + member("actual", failure.actual)
                + member("trace", failure.trace()) + ",\"frames\":[" + frames + "]");
    }

    void done() {
        System.out.flush();
        System.err.flush();
        send("done", "");
    }

    /** Output then keeps its place among the results. Under a debugger, it also goes where it went before. */
    void captureOutput() {
        boolean echoes = Boolean.getBoolean("bromo.test.echo");
        System.setOut(capturing(echoes ? System.out : null));
        System.setErr(capturing(echoes ? System.err : null));
    }

    /** In the default encoding, as code that writes bytes to the standard streams assumes. */
    private PrintStream capturing(PrintStream echo) {
        CharsetDecoder decoder = Charset.defaultCharset().newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE);
        return new PrintStream(new ByteArrayOutputStream() {
            @Override
            public synchronized void flush() {
                // A stream flushes after each write of bytes, which may end within a character.
                ByteBuffer bytes = ByteBuffer.wrap(buf, 0, count);
                CharBuffer characters = CharBuffer.allocate(count);
                decoder.decode(bytes, characters, false);
                count = bytes.remaining();
                System.arraycopy(buf, bytes.position(), buf, 0, count);
                String text = new String(characters.array(), 0, characters.position());
                if (!text.isEmpty()) {
                    send("output", member("text", text));
                    if (echo != null) {
                        echo.print(text);
                    }
                }
            }
        }, true);
    }

    private synchronized void send(String event, String members) {
        try {
            bromo.write(("{\"event\":\"" + event + "\"" + members + "}\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException nobodyListens) {
            Runtime.getRuntime().halt(1);
        }
    }

    private static String duration(Subject subject) {
        return ",\"millis\":" + (System.nanoTime() - subject.start) / 1_000_000;
    }

    private static String member(String key, String value) {
        return ",\"" + key + "\":" + quoted(value);
    }

    private static String quoted(String text) {
        if (text == null) {
            return "null";
        }
        StringBuilder json = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            if (c < ' ' || c == '"' || c == '\\') {
                json.append(String.format("\\u%04x", (int) c));
            } else {
                json.append(c);
            }
        }
        return json.append('"').toString();
    }
}

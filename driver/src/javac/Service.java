import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Answers requests until its input ends. {@code service.rs} describes the messages. Java 8 suffices. */
final class Service {
    private static final int ANSWER = 1;
    private static final int FAILURE = 2;
    private static final int IDLE_MINUTES = 10;

    /** Several threads call it at once. */
    interface Handler {
        String answer(List<String> request) throws Exception;
    }

    private Service() {}

    static void serve(Handler handler) {
        System.setOut(System.err);
        ExecutorService workers = Executors.newCachedThreadPool();
        BlockingQueue<Future<String>> answers = new LinkedBlockingQueue<>();
        new Thread(() -> reply(answers)).start();
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(System.in))) {
            while (true) {
                List<String> request = read(in);
                answers.add(workers.submit(() -> handler.answer(request)));
            }
        } catch (IOException endOfInput) {
            Runtime.getRuntime().halt(0);
        }
    }

    private static List<String> read(DataInputStream in) throws IOException {
        List<String> request = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            byte[] bytes = new byte[in.readInt()];
            in.readFully(bytes);
            request.add(new String(bytes, StandardCharsets.UTF_8));
        }
        return request;
    }

    private static void reply(BlockingQueue<Future<String>> answers) {
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
        try {
            Future<String> answer;
            while ((answer = answers.poll(IDLE_MINUTES, TimeUnit.MINUTES)) != null) {
                try {
                    write(out, ANSWER, answer.get());
                } catch (ExecutionException failure) {
                    write(out, FAILURE, failure.getCause().toString());
                }
            }
        } catch (IOException | InterruptedException fault) {
            fault.printStackTrace();
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private static void write(DataOutputStream out, int tag, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeByte(tag);
        out.writeInt(bytes.length);
        out.write(bytes);
        out.flush();
    }
}

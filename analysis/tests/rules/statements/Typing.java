import java.io.*;
import java.util.List;

class Typing {
    void run(int n, List<String> strings) throws Exception {
        int n = 0;
        if (n) {}
        for (int each : strings) {}
        for (Object each : n) {}
        synchronized (n) {}
        assert n > 0 : run(n, strings);
        try { new FileReader("").close(); } catch (IOException | FileNotFoundException e) {}
        try (Reader reader = new StringReader("")) { reader = null; }
        class Local {}
        class Local {}
        throw "";
    }
}

import java.io.Reader;

class Resources {
    <T extends AutoCloseable> void method(Reader reader, AutoCloseable any, T some) throws Exception {
        try (Reader unused = reader; Reader _ = reader; reader) {}
//                  ^ warning: try.resource.not.referenced
        try (Reader first = reader; Reader second = first) { second.close(); reader.close(); }
//                                                                 ^ warning: try.explicit.close.call
        try (AutoCloseable excused = any; T interruptible = some) { excused.equals(interruptible); }
//                                          ^ warning: try.resource.throws.interrupted.exc
    }
}

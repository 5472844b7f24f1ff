import java.util.List;

class Overloads {
    static class Hidden { private void secret() {} }
    int one(String text) { return 0; }
    int phases(long wide) { return 0; }
    String phases(Integer boxed) { return ""; }
    boolean phases(int... many) { return true; }
    void cross(String a, Object b) {}
    void cross(Object a, String b) {}
    <T extends Number> void bounded(T value) {}
    void many(String... texts) {}

    void run(List<String> list) {
        int strict = phases(1);
        boolean variable = phases(1, 2);
        one(1);
        one();
        phases("");
        cross("", "");
        bounded("");
        this.<String>bounded(null);
        this.<Integer, Integer>bounded(null);
        many(1);
        many(null);
        list.szie();
        one(run(list));
        list.of();
        Overloads.one("");
    }
}

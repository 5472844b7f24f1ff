import java.util.List;

class Variables {
    interface Left { int SHARED = 1; }
    interface Right { int SHARED = 2; }
    static class Both implements Left, Right { private int secret; }
    static class Sub extends Both {}

    int count;
    int early = late + 1;
    int late = late + 1;
    int assigned = (later = 2) + this.later;
    int later;

    static int fromStatic() {
        return count + Variables.count + this.count;
    }

    <T extends Both> void use(T bounded, Sub sub, int primitive, int[] array, List<String> list) {
        int a = Both.SHARED;
        int b = bounded.secret;
        int c = sub.secret;
        int d = primitive.length;
        int e = array.length + list.length;
        int f = cuont;
        Object g = (Integer).MAX_VALUE;
        Object h = T.class;
    }
}

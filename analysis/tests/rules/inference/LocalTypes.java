import java.util.List;

class LocalTypes {
    void run(List<? extends Number> numbers, boolean flag) {
        var projected = numbers.get(0);
        projected = 1.0;
        var anonymous = new Object() { int size; };
        anonymous.size++;
        var nothing = null;
//          ^ error: cant.infer.local.var.type
        var function = flag ? () -> {} : null;
//          ^ error: cant.infer.local.var.type
        var empty = run(numbers, flag);
//          ^ error: cant.infer.local.var.type
        var itself = itself = 1;
//          ^ error: cant.infer.local.var.type
        for (var number : numbers) number = "";
//                                          ^ error: prob.found.req
    }
}

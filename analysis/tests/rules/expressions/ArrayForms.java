import java.util.List;

class ArrayForms {
    <T> void run(int number, long wide) {
        Object a = new T[1];
//                 ^ error: generic.array.creation
        Object b = new List<String>[1];
//                 ^ error: generic.array.creation
        Object c = new List<?>[wide];
//                             ^ error: prob.found.req
        int[] d = {1, "", {2}};
//                    ^ error: prob.found.req
//                        ^ error: illegal.initializer.for.type
        int e = number[0];
//                    ^ error: array.req.but.found
        int f = d[wide];
//                ^ error: prob.found.req
        int[] g = d.clone();
    }
}

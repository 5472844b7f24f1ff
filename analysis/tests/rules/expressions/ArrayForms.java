import java.util.List;

class ArrayForms {
    <T> void run(int number, long wide) {
        Object a = new T[1];
        Object b = new List<String>[1];
        Object c = new List<?>[wide];
        int[] d = {1, "", {2}};
        int e = number[0];
        int f = d[wide];
        int[] g = d.clone();
    }
}

import java.lang.ref.WeakReference;

public class Fleeting {
    static Object kept = new StringBuilder("soon gone");
    static volatile boolean isSeen;

    static void watch() {
        System.out.println("watched"); // watch
    }

    public static void main(String[] args) throws InterruptedException {
        WeakReference<Object> weak = new WeakReference<>(kept); // begin
        new Thread(Fleeting::watch).start();
        while (!isSeen) {
            Thread.sleep(10);
        }
        kept = null;
        while (!weak.refersTo(null)) {
            System.gc();
        }
        System.out.println("collected");
    }
}

import java.util.concurrent.locks.ReentrantLock;

public class Locks {
    public static void main(String[] args) throws InterruptedException {
        Object monitor = new Object();
        ReentrantLock lock = new ReentrantLock();
        Thread parked = new Thread(lock::lock, "parked");
        Thread blocked = new Thread(() -> {
            synchronized (monitor) {
                monitor.notify();
            }
        }, "blocked");
        lock.lock();
        synchronized (monitor) {
            parked.start();
            blocked.start();
            while (!lock.hasQueuedThreads() || blocked.getState() != Thread.State.BLOCKED) {
                Thread.sleep(1);
            }
            lock.unlock(); // held
        }
    }
}

/** A thread that asks one object for its text or for its elements. The debugger compiles it, and reads its fields. */
final class Helper extends java.lang.Thread {
    final Object subject;
    /** How many elements or entries to fetch. If it is negative, {@code toString} is called. */
    final int count;
    Object result;
    int size;
    Throwable thrown;
    volatile boolean isDone;

    Helper(Object subject, int count) {
        super("bromo debugger");
        this.subject = subject;
        this.count = count;
        setDaemon(true);
    }

    @Override
    public void run() {
        try {
            if (count < 0) {
                result = String.valueOf(subject.toString());
            } else {
                boolean isMap = subject instanceof java.util.Map;
                size = isMap ? ((java.util.Map<?, ?>) subject).size() : ((java.util.Collection<?>) subject).size();
                result = items(subject, count);
            }
        } catch (Throwable failure) {
            thrown = failure;
        }
        isDone = true;
    }

    /** The first elements of a collection. For a map, each key is followed by its value. */
    static Object[] items(Object subject, int count) {
        boolean isMap = subject instanceof java.util.Map;
        java.util.Iterator<?> all = (isMap ? ((java.util.Map<?, ?>) subject).entrySet() : (Iterable<?>) subject).iterator();
        java.util.List<Object> items = new java.util.ArrayList<>();
        for (int taken = 0; taken < count && all.hasNext(); taken++) {
            Object item = all.next();
            if (isMap) {
                items.add(((java.util.Map.Entry<?, ?>) item).getKey());
                item = ((java.util.Map.Entry<?, ?>) item).getValue();
            }
            items.add(item);
        }
        return items.toArray();
    }
}

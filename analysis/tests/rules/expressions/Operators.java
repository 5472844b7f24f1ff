class Operators {
    void nothing() {}

    void run(String text, Integer boxed, Object any, boolean flag, double real, Runnable task) {
        int a = -text;
        int b = ~real;
        flag++;
        int c = flag + 1;
        int d = real << 1;
        boolean e = text == boxed;
        boolean f = text == task;
        boolean g = boxed == 1 && boxed < 2L && any == text;
        String h = null + null;
        String i = text + nothing();
        final int j = 'a' + 1;
        char k = j, l = flag ? 'a' : 0;
        long m = flag ? boxed : real;
    }
}

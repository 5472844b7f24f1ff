class Assignment<T> {
    final int blank;
    final int set = 1;
    T value;

    Assignment(Assignment<T> other) {
        this.blank = 1;
        other.blank = 2;
        set = 3;
    }

    @SuppressWarnings("rawtypes")
    void run(Assignment raw, int[] array, Object any) {
        final int local = 1;
        local++;
        blank = 4;
        array.length = 5;
        this = null;
        run(raw, array, any) = 6;
        raw.value = "";
        byte small = 127, large = 128;
        Character letter = 65;
        Long wide = 1;
        int narrowed = 1L;
        narrowed += "";
        any += "";
    }
}

class Assignment<T> {
    final int blank;
    final int set = 1;
    T value;

    Assignment(Assignment<T> other) {
        this.blank = 1;
        other.blank = 2;
//           ^ error: cant.assign.val.to.var
        set = 3;
//      ^ error: cant.assign.val.to.var
    }

    @SuppressWarnings("rawtypes")
    void run(Assignment raw, int[] array, Object any) {
        final int local = 1;
        local++;
//      ^ error: cant.assign.val.to.var
        blank = 4;
//      ^ error: cant.assign.val.to.var
        array.length = 5;
//           ^ error: cant.assign.val.to.var
        this = null;
//      ^ error: cant.assign.val.to.this
        run(raw, array, any) = 6;
//         ^ error: unexpected.type
        raw.value = "";
//         ^ warning: unchecked.assign.to.var
        byte small = 127, large = 128;
//                                ^ error: prob.found.req
        Character letter = 65;
        Long wide = 1;
//                  ^ error: prob.found.req
        int narrowed = 1L;
//                     ^ error: prob.found.req
        narrowed += "";
//                  ^ error: prob.found.req
        any += "";
    }
}

enum EnumInitialization {
    FIRST(EnumInitialization.SECOND), SECOND(null);
//                          ^ error: illegal.forward.ref

    static int made;
    static final int LIMIT = 2;

    EnumInitialization(Object other) {
        made += LIMIT;
//      ^ error: illegal.enum.static.ref
    }
}

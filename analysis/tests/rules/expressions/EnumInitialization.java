enum EnumInitialization {
    FIRST(EnumInitialization.SECOND), SECOND(null);

    static int made;
    static final int LIMIT = 2;

    EnumInitialization(Object other) {
        made += LIMIT;
    }
}

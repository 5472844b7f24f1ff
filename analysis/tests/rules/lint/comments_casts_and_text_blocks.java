class Small {
    enum Side { LEFT /** Passed over. */ }

    /**/
    @SuppressWarnings((String) "unused")
//                    ^ warning: redundant.cast
    void run(Object any) {
        /** Passed over. */
        int first /** Dangling. */;
//                ^ warning: dangling.doc.comment
        if (any instanceof @Deprecated String text) {}
        String line = """
            a\u000D""";
    }
}

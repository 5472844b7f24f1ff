class FloatingStrings {
    void run(String text) {
        switch (text) {
            case "2097152.2", "2.4414062E-4", "1.1258999068426242E15", "4.9E-324", "1.0E7", "100.0", "-0.0":
            case "" + 2097152.25f:
//          ^ error: duplicate.case.label
            case "" + 0x1p-12f:
//          ^ error: duplicate.case.label
            case "" + 1125899906842624.25:
//          ^ error: duplicate.case.label
            case "" + Double.MIN_VALUE:
//          ^ error: duplicate.case.label
            case "" + 1e7:
//          ^ error: duplicate.case.label
            case "" + 100f:
//          ^ error: duplicate.case.label
            case "" + -0.0:
//          ^ error: duplicate.case.label
        }
    }
}

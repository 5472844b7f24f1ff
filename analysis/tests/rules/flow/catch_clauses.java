import java.io.*;

class CatchClauses {
    void io() throws IOException {}
    void two() throws EOFException, FileNotFoundException {}

    void neverThrown() {
        try {} catch (IOException e) {}
//             ^ error: except.never.thrown.in.try
        try {} catch (Error | IOException e) {}
//                            ^ error: except.never.thrown.in.try
        try {} catch (RuntimeException e) {} catch (Exception e) {} catch (Throwable e) {}
    }

    void alreadyCaught() { try { io(); } catch (IOException e) {} catch (EOFException e) {} }
//                                                                ^ error: except.already.caught
    void nothingLeft() { try { throw new EOFException(); } catch (EOFException e) {} catch (IOException e) {} }
//                                                                                   ^ warning: unreachable.catch
    void noneLeft() { try { two(); } catch (EOFException | FileNotFoundException e) {} catch (IOException e) {} }
//                                                                                     ^ warning: unreachable.catch.1

    void precise() throws IOException { try { io(); } catch (Exception e) { throw e; } }
    void reassigned() throws IOException { try { io(); } catch (Exception e) { e = null; throw e; } }
//                                                                                       ^ error: unreported.exception.need.to.catch.or.throw
    void remainder() throws EOFException { try { two(); } catch (FileNotFoundException e) {} catch (Exception e) { throw e; } }
}

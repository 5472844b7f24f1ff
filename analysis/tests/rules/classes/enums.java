enum Finalizing { A; protected void finalize() {} }
//                                  ^ error: enum.no.finalize
enum Unimplemented { A; abstract void run(); }
//< error: does.not.override.abstract
enum Implemented { A { void run() {} }; abstract void run(); }
enum Task implements Runnable { A }
//< error: does.not.override.abstract
enum Ordered { A; public int ordinal() { return 0; } }
//                           ^ error: override.meth
interface Valued { Object values(); }
enum Clashing implements Valued { A }
//< error: override.static

// options: -Xlint:none
class Tree { interface Node {} }
class Fine<T extends Tree, N extends T.Node> {}
class Wrong<N extends T.Node, T extends Tree> {}
//                     ^ error: type.var.cant.be.deref

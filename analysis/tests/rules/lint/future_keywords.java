// options: --release 8 -Xlint:-options
class var {}
//    ^ warning: restricted.type.not.allowed
class yield {}
//    ^ warning: restricted.type.not.allowed
class record {}
//    ^ warning: restricted.type.not.allowed.preview
class sealed {}
//    ^ warning: restricted.type.not.allowed.preview
class permits {}
//    ^ warning: restricted.type.not.allowed.preview
class Uses<var> {
//         ^ warning: restricted.type.not.allowed
    int _;
//      ^ warning: underscore.as.identifier
    var a;
//  ^ warning: restricted.type.not.allowed
    var[] c(var _) { var local = null; yield(1); _ = null; return null; }
//  ^ warning: restricted.type.not.allowed
//          ^ warning: restricted.type.not.allowed
//              ^ warning: underscore.as.identifier
//                       ^ warning: restricted.type.not.allowed
//                                     ^ warning: invalid.yield
//                                               ^ warning: underscore.as.identifier
    void yield(int x) { sealed s; Object o = (var) null; }
//                             ^ warning: restricted.type.not.allowed.preview
//                                            ^ warning: restricted.type.not.allowed
}

import java.util.List;
import java.util.Missing;
//              ^ error: cant.resolve.location
import missing.Type;
//            ^ error: doesnt.exist

class Uses { Missing a; Type b; int c = ""; void d(); }
//           ^ error: cant.resolve.location
//                      ^ error: cant.resolve.location
//                                      ^ error: prob.found.req
//                                               ^ error: missing.meth.body.or.decl.abstract

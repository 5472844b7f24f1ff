import java.lang.annotation.*;

@interface Int { int value(); }
@interface Ints { int[] value(); }
@interface Text { String value(); }
@interface Type { Class<? extends Number> value(); }
@interface Policy { RetentionPolicy value(); }
@interface Nested { Int value(); }
@interface Two { int a(); int b(); int c() default 0; }

class Values {
    static int variable;
    static final RetentionPolicy POLICY = RetentionPolicy.CLASS;
    static final Class<Integer> TYPE = Integer.class;

    @Int int a;
//  ^ error: annotation.missing.default.value
    @Two int b;
//  ^ error: annotation.missing.default.value.1
    @Two(a = 1, b = 2, a = 3) int c;
//                     ^ error: duplicate.annotation.member.value
    @Two(a = 1, b = 2, d = 3) int d;
//                     ^ error: cant.resolve.location.args
    @Two(1) int e;
//  ^ error: annotation.missing.default.value.1
//       ^ error: cant.resolve.location.args
    @Two(a = 1, b = 2, hashCode = 3) int f;
//                     ^ error: no.annotation.member
    @Two(a = 1, 2) int g;
//  ^ error: annotation.missing.default.value
//              ^ error: annotation.value.must.be.name.value
    @Int(variable) int h;
//       ^ error: attribute.value.must.be.constant
    @Int("") int i;
//       ^ error: prob.found.req
    @Int({1}) int j;
//       ^ error: annotation.value.not.allowable.type
    @Int(@Int(1)) int k;
//       ^ error: annotation.not.valid.for.type
    @Ints(new int[] {1}) int l;
//            ^ error: new.not.allowed.in.annotation
    @Ints({1, {2}}) int m;
//            ^ error: annotation.value.not.allowable.type
    @Text(null) int n;
//        ^ error: attribute.value.must.be.constant
    @Text("".trim()) int o;
//               ^ error: expression.not.allowable.as.annotation.value
    @Int(variable++) int p;
//               ^ error: expression.not.allowable.as.annotation.value
    @Int(variable = 1) int q;
//  ^ error: annotation.missing.default.value
//       ^ error: cant.resolve.location.args
    @Int((variable = 1)) int r;
//       ^ error: expression.not.allowable.as.annotation.value
    @Text(new String()) int s;
//        ^ error: expression.not.allowable.as.annotation.value
    @Int(1 + "".length()) int t;
//         ^ error: expression.not.allowable.as.annotation.value
    @Int(missing()) int u;
//              ^ error: expression.not.allowable.as.annotation.value
    @Int(missing) int v;
//       ^ error: cant.resolve.location
    @Type(TYPE) int w;
//        ^ error: annotation.value.must.be.class.literal
    @Type(String.class) int x;
//              ^ error: prob.found.req
    @Type((Integer.class)) int y;
//        ^ error: annotation.value.must.be.class.literal
    @Policy(POLICY) int z;
//          ^ error: enum.annotation.must.be.enum.constant
    @Policy((RetentionPolicy.CLASS)) int aa;
    @Policy(null) int ab;
//          ^ error: enum.annotation.must.be.enum.constant
    @Policy(RetentionPolicy.valueOf("")) int ac;
//                                 ^ error: expression.not.allowable.as.annotation.value
    @Nested(1) int ad;
//          ^ error: annotation.value.must.be.annotation
    @Nested(@Text("")) int ae;
//           ^ error: prob.found.req
    @Nested(@Int) int af;
//          ^ error: annotation.missing.default.value
    @String int ag;
//   ^ error: prob.found.req
    @Annotation int ah;
//   ^ error: not.annotation.type
    @Missing(a = missing) int ai;
//   ^ error: cant.resolve.location
//               ^ error: cant.resolve.location
    @Int(new int[] {1}) int aj;
//       ^ error: annotation.value.not.allowable.type
//           ^ error: new.not.allowed.in.annotation
    @Ints(new int[1]) int ak;
//            ^ error: new.not.allowed.in.annotation
    @Int(true ? 1 : variable) int al;
//            ^ error: attribute.value.must.be.constant
    @Text((String) null) int am;
//        ^ error: attribute.value.must.be.constant
    @Int(Values.variable) int an;
//             ^ error: attribute.value.must.be.constant
    @Text(TYPE.getName().length) int ao;
//                      ^ error: expression.not.allowable.as.annotation.value
    @Int(switch (1) { default -> 1; }) int ap;
//       ^ error: expression.not.allowable.as.annotation.value
    @Type(Integer.class.asSubclass(Number.class)) int aq;
//                                ^ error: expression.not.allowable.as.annotation.value
    @Nested(missing) int ar;
//          ^ error: annotation.value.must.be.annotation
}

import static java.lang.annotation.ElementType.*;

import java.lang.annotation.*;
import java.util.List;

@interface Single {}
@Repeatable(Tags.class) @Target({FIELD, METHOD, TYPE_USE}) @interface Tag {}
@Target(METHOD) @interface Tags { Tag[] value(); }
@Repeatable(NoValues.class) @interface NoValue {}
//< error: invalid.repeatable.annotation.no.value
@interface NoValues {}
@Repeatable(Wrongs.class) @interface Wrong {}
//< error: invalid.repeatable.annotation.value.return
@interface Wrongs { int value(); }
@Repeatable(Extras.class) @interface Extra {}
//< error: invalid.repeatable.annotation.elem.nondefault
@interface Extras { Extra[] value(); int more(); }
@Repeatable(Kepts.class) @Retention(RetentionPolicy.RUNTIME) @interface Kept {}
//< error: invalid.repeatable.annotation.retention
@interface Kepts { Kept[] value(); }
@Repeatable(Showns.class) @Documented @interface Shown {}
//< error: invalid.repeatable.annotation.not.documented
@interface Showns { Shown[] value(); }
@Repeatable(Heirs.class) @Inherited @interface Heir {}
//< error: invalid.repeatable.annotation.not.inherited
@interface Heirs { Heir[] value(); }
@Repeatable(Wides.class) @Target(FIELD) @interface Wide {}
//< error: invalid.repeatable.annotation.incompatible.target
@interface Wides { Wide[] value(); }
@Repeatable(Metas.class) @Target(TYPE_USE) @interface Meta {}
@Target({ANNOTATION_TYPE, TYPE, TYPE_PARAMETER}) @interface Metas { Meta[] value(); }

class Repeating<@Tag @Tag T> {
//              ^ error: invalid.repeatable.annotation.not.applicable
    @Single @Single @Single int a;
//          ^ error: duplicate.annotation.missing.container
//                  ^ error: duplicate.annotation.missing.container
    @Tag @Tag void b() {}
    @Tag @Tag int c;
//  ^ error: invalid.repeatable.annotation.not.applicable
    @Tag @Tag @Tags({}) void d() {}
//            ^ error: invalid.repeatable.annotation.repeated.and.container.present
    @Tag @Tags({}) void e() {}
    List<@Tag @Tag String> f;
//       ^ error: invalid.repeatable.annotation.not.applicable.in.context
    @NoValue @NoValue int g;
//  ^ error: invalid.repeatable.annotation.no.value
//           ^ error: invalid.repeatable.annotation.no.value
    @Wrong @Wrong int h;
//  ^ error: invalid.repeatable.annotation.value.return
//         ^ error: invalid.repeatable.annotation.value.return
    @Extra @Extra int i;
//  ^ error: duplicate.annotation.invalid.repeated
    @Tag @Tag @Tags({}) @Tags({}) void j() {}
//            ^ error: invalid.repeatable.annotation.repeated.and.container.present
//                      ^ error: duplicate.annotation.missing.container
}

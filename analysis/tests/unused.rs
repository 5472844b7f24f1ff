//! The hints for what nothing uses. In each program, `/*unused*/` stands before exactly what should be faded.

use std::sync::Arc;

use bromo_analysis::{Cancellation, Library, Program, Severity, SourceFile};
use bromo_project::{Jdk, Libraries, Options};

const MARK: &str = "/*unused*/";

#[track_caller]
fn check(text: &str, errors: usize) {
    let (jdk, options) = (Jdk::find_version(25, None).expect("a JDK 25"), Options::default());
    let level = options.level(&jdk).expect("the default level");
    let library = Arc::new(Library::new(Libraries::open(&jdk, &options, level).expect("its classes"), options, level));
    let source = SourceFile::new("A.java".into(), text.into(), library.language_level());
    let program = Program::new(library, vec![Arc::new(source)]);
    let file = program.file_ids().next().expect("one file");
    let bromo_analysis::Findings { diagnostics, unused, .. } =
        program.check_file_and_usage(file, None, &Cancellation::default()).expect("an answer");
    assert_eq!(diagnostics.iter().filter(|it| it.severity == Severity::Error).count(), errors, "{diagnostics:?}");
    let rest_of_line = |offset: usize| (offset, text[offset..].lines().next());
    let marked: Vec<_> = text.match_indices(MARK).map(|(offset, _)| rest_of_line(offset + MARK.len())).collect();
    assert_eq!(unused.iter().map(|it| rest_of_line(it.span.start as usize)).collect::<Vec<_>>(), marked);
}

#[test]
fn imports() {
    check(
        "import java.util.List;
        import java.util.Set;
        /*unused*/import java.util.Map;
        /*unused*/import java.util.Queue;
        /*unused*/import java.util.*;
        import java.io.*;
        import static java.lang.Math.max;
        /*unused*/import static java.lang.Math.min;
        import static java.lang.Thread.State.*;
        /*unused*/import static java.lang.System.*;
        /*unused*/import module java.sql;
        /** A {@link Set}, and not a Queue. */
        class A {
            List<File> files;
            java.util.Map<A, A> qualified;
            Object state = NEW;
            int number = max(1, Math.min(2, 3));
        }",
        0,
    );
}

#[test]
fn locals() {
    check(
        "class A {
            int method(int parameter, int[] all) {
                int read = 1, /*unused*/idle = 2, stored, counted = 0, _ = 3;
                stored = read;
                counted++;
                int[] array = all;
                array[0] = 1;
                for (int each : all) { int /*unused*/twin; }
                @SuppressWarnings(\"unused\") int excused;
                int twin = 0;
                Runnable lambda = () -> method(twin, all);
                return lambda.hashCode();
            }
        }",
        0,
    );
}

#[test]
fn private_members() {
    check(
        "class A {
            private static final int IN_ANNOTATION = 1;
            private static final long serialVersionUID = 1;
            private int read, /*unused*/size, stored, reflected;
            @Deprecated private int annotated;
            private A() {}
            private void overloaded(int called) {}
            private void /*unused*/overloaded(long other) {}
            private void /*unused*/recursive() { recursive(); }
            private void referenced() {}
            private static class /*unused*/Lonely { Lonely next; }
            private @interface Tag { int value(); }

            @Tag(IN_ANNOTATION)
            Runnable method(java.util.List<String> list) {
                this.stored = list.size() + list.indexOf(\"reflected\");
                overloaded(read);
                return this::referenced;
            }
        }",
        0,
    );
}

#[test]
fn an_error_hides_no_use() {
    check(
        "import missing.*;
        class A {
            private void badlyCalled() {}
            private int /*unused*/idle;
            void method() {
                int inUnknownClass = 0, /*unused*/spare;
                badlyCalled(1);
                new Missing() { int copy = inUnknownClass; };
            }
        }",
        3,
    );
}

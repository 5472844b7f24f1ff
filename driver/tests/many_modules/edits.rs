//! The project's sources, and edits of which each reaches other files in a way of its own.

use Edit::{Add, Replace};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

#[derive(Debug, Clone, Copy)]
pub(crate) enum Edit {
    /// A file, and its text.
    Add(&'static str, &'static str),
    /// A file, a part of its text, and what replaces that.
    Replace(&'static str, &'static str, &'static str),
}

pub(crate) const FILES: &[(&str, &str)] = &[
    ("stub/java/lang/invoke/MethodHandle", "package java.lang.invoke; public class MethodHandle {}"),
    (
        "core/c/Base",
        "package c; public abstract class Base<T> extends Root { public static final int N = 1; public Base() {} /*1*/
         public void take(long n) {} public <R> R map(R r) { return r; } public T get() { return null; } /*2*/ }",
    ),
    ("core/c/Root", "package c; public class Root { public static class Part {} public int size; /*1*/ }"),
    ("core/c/Shape", "package c; public sealed interface Shape permits Dot {}"),
    ("core/c/Dot", "package c; public record Dot(int x) implements Shape, Cloneable {}"),
    ("core/c/Colour", "package c; public enum Colour { RED, GREEN }"),
    ("core/c/Task", "package c; public interface Task { int run(int n); /*1*/ }"),
    ("core/c/Mark", "package c; public @interface Mark { int value() default 0; }"),
    ("core/c/Door", "package c; public class Door implements AutoCloseable { public void close() {} }"),
    ("core/c/Failure", "package c; public class Failure extends RuntimeException {}"),
    ("core/c/Holder", "package c; public class Holder { public static lib.Lib lib; int n = lib.old(); }"),
    ("core/c/Hidden", "package c; class Hidden { /*1*/ }"),
    ("core/c/Shown", "package c; public class Shown extends Hidden {}"),
    ("api/a/Limits", "package a; public interface Limits { int M = c.Base.N + 1; /*1*/ }"),
    ("api/a/Middle", "package a; public class Middle extends c.Base<String> { /*1*/ }"),
    ("api/a/Job", "package a; public interface Job extends c.Task {}"),
    (
        "api/a/Maker",
        "package a; import c.*; public class Maker { public static Middle make() { return null; } public static Door door; }",
    ),
    (
        "app/p/Leaf",
        "package p; class Leaf extends a.Middle implements a.Limits { Part part; int n = size; void own() {} }",
    ),
    ("app/p/Caller", "package p; class Caller { void f() { a.Maker.make().take(1); } }"),
    ("app/p/Mapper", "package p; class Mapper { String s = a.Maker.make().map(\"\"); }"),
    ("app/p/Constant", "package p; class Constant { byte b = a.Limits.M; }"),
    ("app/p/Importer", "package p; import java.util.*; import a.*; class Importer { Date date; Limits limits; }"),
    ("app/p/Static", "package p; import static a.Middle.*; class Static { Part part; }"),
    ("app/p/Lambda", "package p; class Lambda { a.Job job = n -> n; }"),
    (
        "app/p/Switch",
        "package p; class Switch { int f(c.Colour c) { return switch (c) { case RED -> 1; case GREEN -> 2; }; } }",
    ),
    ("app/p/Cast", "package p; class Cast { Object f(c.Shape s) { return (Cloneable) s; } }"),
    (
        "app/p/Closer",
        "package p; class Closer { void f() { try (var door = a.Maker.door) { throw new c.Failure(); } } }",
    ),
    ("app/p/Marked", "package p; @c.Mark class Marked {}"),
    ("app/p/Recent", "package p; class Recent { long n = c.Holder.lib.recent(); }"),
    ("app/p/Upcast", "package p; class Upcast { c.Root root = a.Maker.make(); }"),
    ("tool/t/Idle", "package t; class Idle { c.Dot dot; }"),
    (
        "tool/t/Handle",
        "package t; class Handle { int f(java.lang.invoke.MethodHandle h) throws Throwable { return (int) h.invokeExact(); } }",
    ),
];

pub(crate) const NEW_METHOD: Edit = Replace("core/c/Base", "/*1*/", "public void added() {}");
pub(crate) const NEW_OVERLOAD: Edit = Replace("core/c/Base", "/*2*/", "public void take(int n) {}");
pub(crate) const NEW_CONSTANT: Edit = Replace("core/c/Base", "N = 1", "N = 5");
pub(crate) const NEW_BODY: Edit = Replace("core/c/Base", "return r;", "return (r);");
pub(crate) const UNUSED_CLASS: Edit = Add("core/c/Unused", "package c; public class Unused {}");

pub(crate) const EDITS: &[Edit] = &[
    NEW_METHOD,
    NEW_OVERLOAD,
    NEW_CONSTANT,
    NEW_BODY,
    UNUSED_CLASS,
    // Names that come to mean something else, or something at all.
    Add("app/p/Date", "package p; class Date {}"),
    Add("api/a/Date", "package a; public class Date {}"),
    Add(
        "api/a/Door",
        "package a; public class Door implements AutoCloseable { public void close() throws Exception {} }",
    ),
    Add("app/p/Seeker", "package p; import n.*; class Seeker { Found found; }"),
    Add("core/n/Found", "package n; public class Found {}"),
    Add("app/p/a", "package p; class a {}"),
    Add("api/lib/Lib", "package lib; public class Lib { public int recent() { return 0; } }"),
    Add("app/p/Aaa", "package p; class Caller {}"),
    Replace("api/a/Middle", "/*1*/", "public static class Part {} public long size;"),
    Replace("core/c/Root", "public static class Part", "static  class Part"),
    Replace("api/a/Maker", "public class Maker", "final class Maker"),
    // What a subclass inherits without naming it.
    Replace("core/c/Base", "public Base() {}", "public Base() throws Exception {}"),
    Replace("core/c/Base", "/*1*/", "public abstract void due();"),
    Replace("core/c/Root", "/*1*/", "public final void own() {}"),
    Replace("core/c/Base", "/*2*/", "public int clash() { return 0; }"),
    Replace("api/a/Limits", "/*1*/", "default long clash() { return 0; }"),
    Replace("api/a/Limits", "/*1*/", "default String get() { return null; }"),
    Replace("core/c/Hidden", "/*1*/", "public void bridged() {}"),
    Replace("core/c/Base", "extends Root", "implements Cloneable"),
    // What code uses without naming it.
    Replace("core/c/Base", "N = 1", "N = 200"),
    Replace("core/c/Base", "<R> R map", "<R extends Comparable<R>> R map"),
    Replace("core/c/Base", "public void take(long", "@Deprecated(forRemoval = true) public void take(long"),
    Replace("core/c/Task", "/*1*/", "void stop();"),
    Replace("core/c/Task", "int run(int n)", "long run(long n)"),
    Replace("core/c/Colour", "GREEN", "GREEN, BLUE"),
    Replace("core/c/Mark", "value() default 0", "value( )"),
    Replace(
        "core/c/Mark",
        "public @",
        "@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) public @",
    ),
    Replace("core/c/Door", "close() {}", "close() throws Exception {}"),
    Replace("core/c/Failure", "extends RuntimeException", "extends Exception"),
    Replace("core/c/Shape", "permits Dot {}", "permits Dot, Shape.Open { non-sealed interface Open extends Shape {} }"),
    Replace("core/c/Dot", "Shape, Cloneable {", "Shape  {"),
];

/// Runs of edits. After each edit that is marked `true`, the results are compared.
pub(crate) fn runs() -> impl Strategy<Value = Vec<(Edit, bool)>> {
    // Most edits break something, and taking them back in another order leads through states that compile.
    let made = proptest::collection::vec((select(EDITS), proptest::bool::weighted(0.7)), 2..5);
    made.prop_flat_map(|made| Just(made.clone()).prop_shuffle().prop_map(move |undone| [made.clone(), undone].concat()))
}

pub(crate) fn config() -> Config {
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|it| it.parse().ok()).unwrap_or(8);
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

// options: --release 21
//- module-info.java
module app { requires transitive java.base; }
//           ^ error: feature.not.supported.in.source.plural

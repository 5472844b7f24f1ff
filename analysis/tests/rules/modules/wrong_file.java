//- Other.java
module app {}
//< error: module.decl.sb.in.module-info.java

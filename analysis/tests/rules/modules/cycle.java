//- module-info.java
module app { requires app; }
//                    ^ error: cyclic.requires

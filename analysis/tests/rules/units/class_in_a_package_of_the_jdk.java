//- java/util/Date.java
package java.util;
//< error: package.in.other.module

class Date {
    int own = "checked all the same";
//            ^ error: prob.found.req
    long ofTheJdk = new Date().getTime();
    int hidden = new Date().own;
//                         ^ error: cant.resolve.location
}

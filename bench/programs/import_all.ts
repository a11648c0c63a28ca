// A program that only imports the library.
import "../../mod.ts";

console.log("started");

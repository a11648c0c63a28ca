// The start that the cost of an import is measured against.
console.log("started");

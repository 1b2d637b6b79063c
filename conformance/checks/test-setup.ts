// Runs before each test file. Test files share a process, and none should find the backends that another registered.
Reflect.deleteProperty(globalThis, Symbol.for("anyframe.backends"));

// Cooperative multitasking with generators. A task yields after each forward pass, so that whoever runs it can turn to
// a more urgent task, or drop it.

export type Task<Result> = Generator<void, Result>;

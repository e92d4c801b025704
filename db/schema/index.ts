export * from "./accounts";
export * from "./blogs";
export * from "./mail";
export * from "./moderation";
export * from "./pictures";
export * from "./planet";
export * from "./posts";
export * from "./reading";

import ts from "typescript";
import { ProjectConfigs } from "../../project/configs.js";

/** A process loads each module once, so it reads each tsconfig.json once too. */
export const configs = new ProjectConfigs(ts);

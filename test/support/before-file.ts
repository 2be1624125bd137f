// Runs before each test file. One process may run many.
import { renewScratch } from "./command.js";

renewScratch();

/* The slider and the play button. */
import { byId, readable } from "./text.js";
import { data, step } from "./tree.js";

/* In milliseconds. A play takes about so long, unless that would be a blur or a crawl. */
const PLAY_TIME = 30000;
const STEP_TIME = Math.min(Math.max(PLAY_TIME / data.steps.length, 150), 1200);
const SLIDE_TIME = 300;

export class Timeline {
    slider = /** @type {HTMLInputElement} */ (byId("slider"));
    button = byId("play");
    /** Counts the plays and pauses, so that a play can tell that it is no longer the last. */
    turn = 0;
    isPlaying = false;

    /**
     * @param {(step: number, duration: number) => Promise<void> | void} show Ends when it is shown.
     * @param {() => void} rest Is called when a step is there to stay.
     */
    constructor(show, rest) {
        this.show = show;
        this.rest = rest;
        if (data.steps.length === 1 && !data.steps[0].time) {
            return;
        }
        byId("timeline").hidden = false;
        const longest = data.steps.reduce((most, { time }) => Math.max(most, time.length), 0);
        byId("time").style.width = `${longest + 1}ch`;
        this.slider.max = String(data.steps.length - 1);
        this.slider.addEventListener("input", () => {
            this.setPlaying(false);
            this.show(this.slider.valueAsNumber, SLIDE_TIME);
        });
        this.slider.addEventListener("change", () => this.rest());
        this.button.addEventListener("click", () => this.toggle());
        this.follow();
    }

    /** Shows which step is the current one. */
    follow() {
        this.slider.value = String(step);
        this.slider.ariaValueText = byId("time").textContent = readable(
            data.steps[step].time ?? "",
        );
    }

    /** @param {boolean} isPlaying */
    setPlaying(isPlaying) {
        this.isPlaying = isPlaying;
        this.button.ariaLabel = isPlaying ? "Pause" : "Play";
        byId("status").ariaLive = isPlaying ? "off" : "polite";
        return ++this.turn;
    }

    /** From the last step, a play starts over. */
    async toggle() {
        const turn = this.setPlaying(!this.isPlaying);
        const last = data.steps.length - 1;
        if (this.isPlaying && step === last) {
            await this.show(0, SLIDE_TIME);
        }
        while (this.isPlaying && turn === this.turn && step < last) {
            await this.show(step + 1, STEP_TIME);
        }
        if (turn === this.turn) {
            this.setPlaying(false);
            this.rest();
        }
    }
}

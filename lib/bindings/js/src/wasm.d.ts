/** The compiled library, in the form of text_form.js. build.mjs writes it. */
declare const text: string;
export default text;

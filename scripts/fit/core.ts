// What the fit needs of the core, for vite to bundle.
export { answerTo } from '../../src/core/answer/answer.js';
export { certaintyOf } from '../../src/core/answer/confidence.js';
export { firstSeriesOf } from '../../src/core/decode/series.js';
export { isFloat } from '../../src/core/model/field.js';
export { FEATURES_OF } from '../../src/core/scorer/features.js';
export { numbersOf, placeOf } from '../../src/core/search/column.js';

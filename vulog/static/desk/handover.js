import { draftsAt } from "./drafts.js";

const warning = document.getElementById("unsent");
const { post, person } = warning.dataset;
warning.hidden = !draftsAt(post).some((draft) => draft.person === person && (draft.touched || draft.pressed));

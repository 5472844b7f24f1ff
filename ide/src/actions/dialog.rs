//! The questions that a refactoring asks of its user.
//!
//! Nothing waits for an answer. The refactoring stops at its first open question, and is run again with one more answer.

use super::Stop;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    pub prompt: String,
    pub form: Form,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    /// With the text to start from.
    Text(String),
    /// The likeliest comes first.
    One(Vec<String>),
    /// Each with whether it starts out chosen.
    Many(Vec<(String, bool)>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Text(String),
    /// By position.
    Choices(Vec<usize>),
}

pub(super) struct Dialog<'a> {
    /// Absent if there is nobody to ask, so that each question takes its default.
    answers: Option<std::slice::Iter<'a, Answer>>,
}

const MISFIT: &str = "The answer does not fit the question; the code may have changed since it was asked";

impl<'a> Dialog<'a> {
    pub(super) fn new(answers: Option<&'a [Answer]>) -> Self {
        Self { answers: answers.map(<[Answer]>::iter) }
    }

    pub(super) fn can_ask(&self) -> bool {
        self.answers.is_some()
    }

    pub(super) fn text(&mut self, prompt: &str, default: String) -> Result<String, Stop> {
        match self.ask(prompt, Form::Text(default))? {
            Answer::Text(text) => Ok(text.trim().to_owned()),
            Answer::Choices(_) => Err(MISFIT.into()),
        }
    }

    /// A single choice is taken without asking.
    pub(super) fn one<T>(&mut self, prompt: &str, mut choices: Vec<(String, T)>) -> Result<T, Stop> {
        let labels = choices.iter().map(|(label, _)| label.clone()).collect();
        let answer = if choices.len() == 1 { Answer::Choices(vec![0]) } else { self.ask(prompt, Form::One(labels))? };
        match answer {
            Answer::Choices(chosen) if chosen.len() == 1 && chosen[0] < choices.len() => {
                Ok(choices.swap_remove(chosen[0]).1)
            }
            _ => Err(MISFIT.into()),
        }
    }

    /// Each choice has its label, and whether it starts out chosen.
    pub(super) fn many<T>(&mut self, prompt: &str, choices: Vec<(String, bool, T)>) -> Result<Vec<T>, Stop> {
        let labels = choices.iter().map(|(label, is_chosen, _)| (label.clone(), *is_chosen)).collect();
        match self.ask(prompt, Form::Many(labels))? {
            Answer::Choices(chosen) if chosen.iter().all(|&it| it < choices.len()) => Ok(choices
                .into_iter()
                .enumerate()
                .filter(|(index, _)| chosen.contains(index))
                .map(|(_, it)| it.2)
                .collect()),
            _ => Err(MISFIT.into()),
        }
    }

    fn ask(&mut self, prompt: &str, form: Form) -> Result<Answer, Stop> {
        match (&mut self.answers, form) {
            (Some(answers), form) => {
                answers.next().cloned().ok_or_else(|| Stop::Asks(Question { prompt: prompt.to_owned(), form }))
            }
            (None, Form::Text(default)) => Ok(Answer::Text(default)),
            (None, Form::One(_)) => Ok(Answer::Choices(vec![0])),
            (None, Form::Many(choices)) => {
                Ok(Answer::Choices((0..choices.len()).filter(|&it| choices[it].1).collect()))
            }
        }
    }
}

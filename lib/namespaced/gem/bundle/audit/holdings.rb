# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Answers the audit's questions of whether a namespace has a gem.
    class Holdings
      # Why a namespace has given no answer, by its origin.
      attr_reader :failures

      def initialize(sources, cache)
        @sources = sources
        @cache = cache
        @failures = {}
      end

      # Unless +online+, only cached answers count.
      def answer(facts, questions, online:)
        ask(questions) if online
        questions.each do |home, name|
          held = online ? holds(home, name) : @cache.holds(home, name)
          facts.add_holding(home, name, held) unless held.nil?
        end
      end

      # The settled questions about names that the namespace still does not list. The namespaces that are +installing+
      # gems must give a definite answer, for those gems' records.
      def unlisted(facts, installing)
        settled = facts.settled_questions.reject { |home, _| installing.include?(home) }
        request(settled)
        settled.reject { |home, name| @sources.lists?(home, name) }
      rescue Error, Bundler::HTTPError
        [] # It comes back in #holds.
      end

      private

      def request(questions)
        questions.each { |home, name| @sources.request(home, name) }
        @sources.open(questions.map(&:first))
      end

      def ask(questions)
        request(questions)
        questions.each do |home, name|
          @sources.remote_at(home, name).inquire(name)
        rescue Error
          nil # It comes back in #holds.
        end
      end

      # nil if the namespace gives no definite answer.
      def holds(home, name)
        @sources.remote_at(home, name).holds?(name)
      rescue Error, Bundler::HTTPError => e
        @failures[home] = e
        nil
      end
    end
  end
end

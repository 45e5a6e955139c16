# frozen_string_literal: true

require_relative "namespaced/gem"
